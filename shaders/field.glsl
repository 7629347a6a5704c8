// The velocity of the filaments. src/sim/biot_savart.c is its twin and gives the formulas;
// src/gpu/field_texture.c describes the layout.
uniform sampler2D field_texture;

struct Flow {
    vec3 velocity;
    vec3 swirl; // the angular velocity with which the filaments swing a point around themselves
};

vec4 field_texel(int index) { return texelFetch(field_texture, ivec2(index & 1023, index >> 10), 0); }

// The factor of S × q, for the chord S from x − p to x − q.
float chord_factor(vec3 S, float P, float Q, float a2) {
    float both = P + Q;
    return both / (P * Q * max(both * both - dot(S, S), a2));
}

vec3 dipole(vec3 m, vec3 d, float dd, float a2) {
    float inverse_D = inversesqrt(dd + a2);
    float inverse_D2 = inverse_D * inverse_D;
    return 0.5 * inverse_D * inverse_D2 * ((3.0 * dot(m, d) * inverse_D2) * d + ((2.0 * a2 - dd) * inverse_D2) * m);
}

Flow sum_edges(vec3 x, int first, int end) {
    Flow total = Flow(vec3(0), vec3(0));
    for (int i = first; i < end;) {
        vec4 opening = field_texel(i), filament = field_texel(i + 1);
        vec3 start = opening.xyz;
        float a2 = opening.w, P = sqrt(dot(x - start, x - start) + a2);
        Flow sum = Flow(vec3(0), vec3(0));
        for (i += 2; i < int(filament.y); i++) {
            vec3 vertex = field_texel(i).xyz;
            vec3 q = x - vertex, S = vertex - start;
            float Q = sqrt(dot(q, q) + a2);
            S *= chord_factor(S, P, Q, a2);
            sum = Flow(sum.velocity + cross(S, q), sum.swirl + S);
            start = vertex;
            P = Q;
        }
        total = Flow(total.velocity + filament.x * sum.velocity, total.swirl + filament.x * sum.swirl);
    }
    return total;
}

// One loop walks all the trees, and does the same work at every arc. So particles that are shaded
// together never wait for each other, even where mixing has carried them apart.
Flow sum_arcs(vec3 x, int first, int end) {
    Flow sum = Flow(vec3(0), vec3(0));
    vec3 start = vec3(0);
    float a2 = 1.0, P = 1.0;
    for (int i = first; i < end;) {
        vec4 sphere = field_texel(i), chord = field_texel(i + 1), moment = field_texel(i + 2);
        bool is_root = chord.w < 0.0;
        a2 = is_root ? moment.w : a2;
        vec3 d = x - sphere.xyz, q = x - chord.xyz;
        float dd = dot(d, d), Q = sqrt(dot(q, q) + a2);
        bool is_far = dd >= sphere.w;

        vec3 S = chord.xyz - start;
        S *= is_far && !is_root ? moment.w * chord_factor(S, P, Q, a2) : 0.0;
        vec3 m = is_far ? moment.xyz : vec3(0);
        sum = Flow(sum.velocity + cross(S, q) + dipole(m, d, dd, a2), sum.swirl + S);
        start = is_far || is_root ? chord.xyz : start;
        P = is_far || is_root ? Q : P;
        i = is_far ? int(abs(chord.w)) : i + 3;
    }
    return sum;
}

// `field` holds the first texel, the end, and whether the filaments are trees of arcs.
Flow free_space_flow(ivec3 field, vec3 x) {
    if (field.z != 0) return sum_arcs(x, field.x, field.y);
    return sum_edges(x, field.x, field.y);
}
