// What a drag does in place of turning the view. The arrow keys can stand in for the pointer.
#pragma once

#include "grip.h"
#include "sketch.h"
#include "stirrer.h"

typedef enum sr_tool { SR_TOOL_TURN, SR_TOOL_STIR, SR_TOOL_DRAW, SR_TOOL_BALL } sr_tool;

// What the tools work on.
typedef struct sr_setting {
    sr_world *world;
    sr_pose pose;
    const sr_ring_def *ring; // a drawn loop has its material
    bool is_paused;
} sr_setting;

// What a tool has done that the page should hear of.
typedef enum sr_deed { SR_DEED_NONE, SR_DEED_SPAWN, SR_DEED_BALL } sr_deed;

typedef struct sr_tools {
    sr_tool tool;
    bool is_down;
    sr_pointer cursor; // the keys' pointer
    bool shows_cursor;
    sr_stirrer stirrer;
    sr_sketch sketch;
    sr_grip grip;
} sr_tools;

// Call this after each move of a gesture, and each press.
void sr_tools_follow(sr_tools *tools, sr_setting setting, const sr_gestures *gestures);
// Ends the stroke, if there is one.
sr_deed sr_tools_release(sr_tools *tools, sr_setting setting);
// Drops it.
void sr_tools_cancel(sr_tools *tools);
// Call this before each step. It leads the ball, and stirs behind one that does not shed.
void sr_tools_step(sr_tools *tools, sr_setting setting);
// Stirs gently, with a pointer that presses nothing.
void sr_tools_hover(sr_tools *tools, sr_setting setting, sr_pointer pointer);
// An arrow key.
sr_deed sr_tools_nudge(sr_tools *tools, sr_setting setting, sr_spot way);
// The Enter key, under the drawing tool or the ball's: pen down or up, ball in or out.
sr_deed sr_tools_enter(sr_tools *tools, sr_setting setting);
