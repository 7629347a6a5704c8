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

// Both sums return u / (Γ/2π).
Flow sum_edges(vec3 x, vec3 start, int first, int end, float a2) {
    Flow sum = Flow(vec3(0), vec3(0));
    float P = sqrt(dot(x - start, x - start) + a2);
    for (int i = first; i < end; i++) {
        vec3 vertex = field_texel(i).xyz;
        vec3 q = x - vertex, S = vertex - start;
        float Q = sqrt(dot(q, q) + a2);
        S *= chord_factor(S, P, Q, a2);
        sum = Flow(sum.velocity + cross(S, q), sum.swirl + S);
        start = vertex;
        P = Q;
    }
    return sum;
}

Flow sum_arcs(vec3 x, vec3 start, int first, int end, float a2) {
    Flow sum = Flow(vec3(0), vec3(0));
    float P = sqrt(dot(x - start, x - start) + a2);
    for (int i = first; i < end;) {
        vec4 sphere = field_texel(i);
        vec3 d = x - sphere.xyz;
        float dd = dot(d, d);
        if (dd < sphere.w) {
            i += 3;
            continue;
        }
        vec4 chord = field_texel(i + 1);
        vec3 q = x - chord.xyz, S = chord.xyz - start;
        float Q = sqrt(dot(q, q) + a2);
        S *= chord_factor(S, P, Q, a2);
        sum = Flow(sum.velocity + cross(S, q) + dipole(field_texel(i + 2).xyz, d, dd, a2), sum.swirl + S);
        start = chord.xyz;
        P = Q;
        i = int(chord.w);
    }
    return sum;
}

// `field` holds the first texel, the number of filaments, and whether they are trees of arcs.
Flow free_space_flow(ivec3 field, vec3 x) {
    Flow total = Flow(vec3(0), vec3(0));
    for (int i = field.x; i < field.x + 4 * field.y; i += 4) {
        vec4 sphere = field_texel(i), whole = field_texel(i + 1);
        vec3 d = x - sphere.xyz;
        float dd = dot(d, d), a2 = whole.w;
        if (field.z != 0 && dd >= sphere.w) {
            total.velocity += dipole(whole.xyz, d, dd, a2);
            continue;
        }
        vec4 start = field_texel(i + 2);
        ivec2 range = ivec2(field_texel(i + 3).xy);
        Flow sum;
        if (field.z != 0) sum = sum_arcs(x, start.xyz, range.x, range.y, a2);
        else sum = sum_edges(x, start.xyz, range.x, range.y, a2);
        total = Flow(total.velocity + start.w * sum.velocity, total.swirl + start.w * sum.swirl);
    }
    return total;
}
