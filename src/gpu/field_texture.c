// A field is its filaments one after another, each as edges or as a tree of arcs. The weight w is
// Γ/2π, and `skip` and `next` are texels.
//
//     as edges   first vertex, a²  |  w, next  |  then the end of each edge
//     root arc   centre, reach²    |  end, −skip  |  w · moment, a²
//     other arc  centre, reach²    |  end, skip   |  w · moment, w
#include "field_texture.h"

static void add(sr_field_texture *out, sr_vec3 point, double w) {
    out->texels[out->texel_count++] = sr_texel(point, w);
}

static void add_edges(sr_field_texture *out, const sr_field *field, const sr_source *source,
                      sr_vec3 shift) {
    int next = out->texel_count + 2 + source->edge_count;
    add(out, sr_add(sr_widen(sr_source_start(field, source)), shift), source->thickness_squared);
    add(out, (sr_vec3){2 * source->weight, next, 0}, 0);
    for (int i = 0; i < source->edge_count; i++)
        add(out, sr_add(sr_widen(field->edges[source->first_edge + i].end), shift), 0);
}

static void add_arcs(sr_field_texture *out, const sr_field *field, const sr_source *source,
                     sr_vec3 shift) {
    int first_texel = out->texel_count;
    double weight = 2 * source->weight;
    for (int i = 0; i < source->arc_count; i++) {
        const sr_arc *arc = &field->arcs[source->first_arc + i];
        int skip = first_texel + 3 * (arc->skip - source->first_arc);
        add(out, sr_add(sr_widen(arc->center), shift), arc->reach_squared);
        add(out, sr_add(sr_widen(arc->chord.end), shift), i == 0 ? -skip : skip);
        add(out, sr_scale(weight, sr_widen(arc->moment)),
            i == 0 ? source->thickness_squared : weight);
    }
}

static void add_field(sr_field_texture *out, const sr_field *field, sr_vec3 origin,
                      GLint *description) {
    bool has_arcs = field->arc_count > 0;
    description[0] = out->texel_count;
    for (int i = 0; i < field->source_count; i++) {
        const sr_source *source = &field->sources[i];
        (has_arcs ? add_arcs : add_edges)(out, field, source, sr_sub(source->origin, origin));
    }
    description[1] = out->texel_count;
    description[2] = has_arcs;
}

void sr_field_texture_upload(sr_field_texture *field, const sr_flow *flow, sr_vec3 origin) {
    field->texel_count = 0;
    add_field(field, flow->before, origin, field->fields[0]);
    add_field(field, flow->after, origin, field->fields[1]);
    int rows = (field->texel_count + SR_FIELD_WIDTH - 1) / SR_FIELD_WIDTH;
    sr_texture_bind(SR_FIELD_TEXTURE, field->texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SR_FIELD_WIDTH, rows, GL_RGBA, GL_FLOAT, field->texels);
}
