// A field is four texels for each filament, and then all their edges or arcs.
//
//     filament   centre, reach²  |  Γ/2π · area, a²  |  first vertex, Γ/2π  |  first texel, end
//     edge       end
//     arc        centre, reach²  |  end, skip        |  moment
#include "field_texture.h"

static void add(sr_field_texture *out, sr_vec3 point, double w) {
    out->texels[out->texel_count++] = sr_texel(point, w);
}

static void add_arcs(sr_field_texture *out, const sr_field *field, const sr_source *source,
                     sr_vec3 shift) {
    // The root is in the filament's own texels.
    int first_arc = source->first_arc + 1, first_texel = out->texel_count;
    for (int i = first_arc; i < source->first_arc + source->arc_count; i++) {
        const sr_arc *arc = &field->arcs[i];
        add(out, sr_add(sr_widen(arc->center), shift), arc->reach_squared);
        add(out, sr_add(sr_widen(arc->chord.end), shift),
            first_texel + 3 * (arc->skip - first_arc));
        add(out, sr_widen(arc->moment), 0);
    }
}

static void add_field(sr_field_texture *out, const sr_field *field, sr_vec3 origin,
                      GLint *description) {
    bool has_arcs = field->arc_count > 0;
    description[0] = out->texel_count;
    description[1] = field->source_count;
    description[2] = has_arcs;
    sr_float4 *header = out->texels + out->texel_count;
    out->texel_count += 4 * field->source_count;
    for (int i = 0; i < field->source_count; i++) {
        const sr_source *source = &field->sources[i];
        sr_vec3 shift = sr_sub(source->origin, origin);
        int first = out->texel_count;
        if (has_arcs) add_arcs(out, field, source, shift);
        for (int j = 0; !has_arcs && j < source->edge_count; j++) {
            add(out, sr_add(sr_widen(field->edges[source->first_edge + j].end), shift), 0);
        }
        sr_arc root = has_arcs ? field->arcs[source->first_arc] : (sr_arc){0};
        *header++ = sr_texel(sr_add(sr_widen(root.center), shift), root.reach_squared);
        *header++ = sr_texel(sr_scale(2 * source->weight, sr_widen(root.moment)),
                             source->thickness_squared);
        *header++ =
            sr_texel(sr_add(sr_widen(sr_source_start(field, source)), shift), 2 * source->weight);
        *header++ = (sr_float4){(float)first, (float)out->texel_count, 0, 0};
    }
}

void sr_field_texture_upload(sr_field_texture *field, const sr_flow *flow, sr_vec3 origin) {
    field->texel_count = 0;
    add_field(field, flow->before, origin, field->fields[0]);
    add_field(field, flow->after, origin, field->fields[1]);
    int rows = (field->texel_count + SR_FIELD_WIDTH - 1) / SR_FIELD_WIDTH;
    sr_texture_bind(SR_FIELD_TEXTURE, field->texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SR_FIELD_WIDTH, rows, GL_RGBA, GL_FLOAT, field->texels);
}
