// Decides what smoke a world gets, when, and how fine it can be with the slots that there are.
#pragma once

#include "pool.h"
#include "source.h"

enum { SR_MAX_SOURCES = 64 };

typedef struct sr_smoke_def {
    int count;     // of flakes
    double width;  // of the sheets; 1 is usual
    double detail; // along the filaments, at the cost of detail across them; 1 is usual
    // If given, these take the place of the smoke of the scene's filaments and emitters.
    const sr_vec3 *points;
    int point_count;
    bool has_points;
    sr_smoke_source sources[SR_MAX_SOURCES];
    int source_count;
} sr_smoke_def;

// How a filament has come into the world.
typedef enum sr_arrival { SR_WITH_SCENE, SR_BY_HAND, SR_BY_ITSELF } sr_arrival;

typedef struct sr_supply {
    sr_smoke_def def;
    int slot_count;      // the caller keeps this up to date
    int64_t next_serial; // filaments from this one on have had no smoke yet
    // With given points, only these filaments have smoke: the latest to be spawned by hand.
    int64_t by_hand[SR_MAX_FILAMENTS];
    int by_hand_count;
    double demand; // the area of sheet to be covered, up to a factor
    bool has_trails;
    double fed_until;
    double phase; // of the feed
    uint64_t steps;
    sr_nursery nursery;
} sr_supply;

void sr_supply_reset(sr_supply *supply, const sr_smoke_def *def, const sr_world *world);
// Hands the given points to the nursery's sink, as round flakes.
void sr_supply_tracers(sr_supply *supply, int count);
// After a change to the world, call these two in turn. Between them, make room if it is wanted.
void sr_supply_note_arrivals(sr_supply *supply, const sr_world *world, sr_arrival arrival);
void sr_supply_lay_sheets(sr_supply *supply, sr_world *world, sr_arrival arrival);
// False while given points are all the smoke that there is.
bool sr_supply_is_wanted(const sr_supply *supply);
// Call this from the world's advector, and then take the step that it returns.
sr_flake_step sr_supply_feed(sr_supply *supply, const sr_world *world, const sr_flow *flow);
