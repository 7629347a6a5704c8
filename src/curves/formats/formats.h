// One reader for each format that has a specification. Each adds a file's loops to the curves.
#pragma once

#include "base/loops.h"

bool sr_read_obj(sr_curves *curves, sr_span text);
bool sr_read_vect(sr_curves *curves, sr_span text);
bool sr_read_makegrid(sr_curves *curves, sr_span text);
bool sr_is_binary_ply(sr_span text);
// These take the decoded text or, if its header says that binary data follow, the file's own bytes.
bool sr_read_ply(sr_curves *curves, sr_span file);
bool sr_read_vtk(sr_curves *curves, sr_span file);
bool sr_read_vtk_xml(sr_curves *curves, sr_span file);
