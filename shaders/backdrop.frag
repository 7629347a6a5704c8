// A seamless studio: a pool of light on the ground, the shadows in it, and a darker wall.
#include "frame.glsl"
#include "ball.glsl"
#include "volume.glsl"

uniform sampler2D light_volume;
in vec2 place;
out vec4 result; // √(brightness / 6), which fits 8 bits; and the shadow alone

float shadow_at(vec3 point) {
    vec3 center = volume_place(frame.to_light, point);
    float shadow = 0.0;
    for (int i = 0; i < 10; i++) {
        float angle = 2.39996 * float(i); // the golden angle covers a disc evenly
        vec2 offset = 0.02 * sqrt((float(i) + 0.5) / 10.0) * vec2(cos(angle), sin(angle));
        shadow += 0.1 * (1.0 - exp(-optical_depth(light_volume, center + vec3(offset, 0)) / frame.storage_scale));
    }
    return shadow;
}

// Besides the lamp, the ball hides a part of the sky: R² cos θ / r².
float ball_shade_at(vec3 point) {
    vec3 to_ball = frame.ball.xyz - point;
    float sky = frame.ball.w * frame.ball.w * to_ball.y / max(pow(length(to_ball), 3.0), 1e-18);
    return mix(0.8 * ball_shadow(point), 1.0, clamp(sky, 0.0, 1.0));
}

void main() {
    vec3 ray = ray_through(place);
    float height = frame.eye.y - frame.ground, pool = 0.0, shadow = 0.0;
    if (ray.y < -1e-3 && height > 0.0) {
        vec3 point = frame.eye - ray * height / ray.y;
        vec3 center = frame.target - 0.7 * frame.to_lamp * (frame.target.y - frame.ground) / max(frame.to_lamp.y, 0.5);
        vec2 away = (point.xz - center.xz) / frame.view_distance;
        pool = pow(1.0 + 2.2 * dot(away, away), -3.0) * smoothstep(0.0, 0.08, height / frame.view_distance);
        if (frame.style != GLOW) shadow = shadow_at(point);
        if (HAS_BALL) shadow = mix(shadow, 1.0, ball_shade_at(point));
        shadow *= sqrt(pool);
    }
    float vignette = 1.0 - 0.9 * dot(place - 0.5, place - 0.5);
    float brightness = frame.style == INK ? (0.9 + 0.14 * pool) * mix(1.0, vignette, 0.3) * (1.0 - 0.5 * shadow)
                                          : (0.8 + 5.0 * pool) * vignette * (1.0 - 0.85 * shadow);
    result = vec4(sqrt(brightness / 6.0), shadow, 0, 0);
}
