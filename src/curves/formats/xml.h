// As much of XML as VTK's files use: tags, attributes and comments. A general parser would not do,
// since such a file may end in raw bytes. Nothing is expanded, and nothing is fetched.
#pragma once

#include "base/loops.h"

enum { SR_XML_DEEPEST = 32 };

typedef struct sr_xml {
    sr_curves *curves;
    sr_span rest; // what follows the tag
    int line;     // on which `rest` starts
    sr_span open[SR_XML_DEEPEST];
    int depth;
    // The present tag. Its name is empty at the end of the text.
    sr_span name, attributes;
    bool opens, closes; // both, for <empty/>
} sr_xml;

// Moves to the next tag.
bool sr_xml_next(sr_xml *xml);
// Returns the element that holds the present one, or an empty span.
sr_span sr_xml_parent(const sr_xml *xml);
// Returns the text between the present tag and the next.
sr_span sr_xml_text(const sr_xml *xml);
// Returns an attribute's value, or an empty span.
sr_span sr_xml_attribute(sr_span attributes, const char *lower_case);
