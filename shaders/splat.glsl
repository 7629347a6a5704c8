// Nearly a Gaussian, on a point five deviations wide, but zero at the rim. Its integral is 2πσ².
float splat(vec2 point) {
    float inside = max(1.0 - 4.0 * dot(point - 0.5, point - 0.5), 0.0);
    return 0.96 * inside * inside;
}
