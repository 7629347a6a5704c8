// A puff is a run of particles that began as a grid: columns around a filament, rows across it.
uniform sampler2D particle_texture;
uniform ivec4 grid; // the first particle, their number, columns, rows. Loose dust has no columns.

ivec2 texel_of(int index) {
    int particle = grid.x + index;
    return ivec2(particle & 2047, particle >> 11);
}

vec4 particle_at(int index) { return texelFetch(particle_texture, texel_of(index), 0); }

// Columns wrap around, by up to one turn. Rows stop at the edge.
int index_at(int column, int row) {
    column += column < 0 ? grid.z : column >= grid.z ? -grid.z : 0;
    return column * grid.w + clamp(row, 0, grid.w - 1);
}

vec4 grid_at(int column, int row) { return particle_at(index_at(column, row)); }

// 1 where the grid still follows its sheet, 0 where the flow has torn neighbours apart.
// The arguments are second differences, in units of the puff's size.
float smoothness(vec3 bend_along, vec3 bend_across) {
    return 1.0 - smoothstep(0.02, 0.1, max(0.35 * length(bend_along), length(bend_across)));
}
