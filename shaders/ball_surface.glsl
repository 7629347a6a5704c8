// The light that the ball sends along a ray: graphite among smoke, porcelain in ink, and black glass in a glow.
#include "volume.glsl"

uniform sampler2D light_volume;

vec3 ball_color(vec3 ray) {
    vec3 to_ball = (frame.ball.xyz - frame.eye) / frame.ball.w, miss = cross(ray, cross(ray, to_ball));
    vec3 normal = normalize(miss - sqrt(max(1.0 - dot(miss, miss), 0.0)) * ray), mirrored = reflect(ray, normal);
    vec3 place = volume_place(frame.to_light, frame.ball.xyz + 1.1 * frame.ball.w * normal);
    float lamp = frame.lamp_strength * exp(-1.6 * optical_depth(light_volume, place) / frame.storage_scale);

    float facing = dot(normal, frame.to_lamp), lit = lamp * smoothstep(-0.15, 1.3, facing);
    float aim = max(dot(mirrored, frame.to_lamp), 0.0);
    float gleam = lamp * smoothstep(0.0, 0.2, facing) * (pow(aim, 90.0) + 0.16 * pow(aim, 9.0));
    float grazing = pow(clamp(1.0 + dot(ray, normal), 0.0, 1.0), 3.0), sky = 0.5 + 0.5 * normal.y;

    if (frame.style == INK) return vec3(0.95, 0.93, 0.9) * (0.3 + 0.26 * sky + 0.55 * lit) + 0.3 * gleam + 0.12 * grazing;
    vec3 room = frame.style == GLOW ? vec3(0.05, 0.025, 0.14) : vec3(0.05, 0.062, 0.085);
    vec3 diffuse = frame.style == GLOW ? vec3(0.035, 0.025, 0.08) : vec3(0.17, 0.16, 0.155);
    return diffuse * lit + room * (0.06 + 0.3 * sky * sky + grazing * (0.3 + sky)) + 0.8 * gleam;
}
