#include "lifetime.h"

// The fade is linear, so a filament saved with its present strength and lifetime carries on alike.
void sr_set_lifetime(sr_loop *loop, double now, double lifetime) {
    loop->strength = sr_loop_strength(loop);
    loop->buoyancy *= loop->fade;
    loop->fade = 1;
    loop->expiry = now + lifetime;
    loop->fade_time = sr_min(SR_FADE_TIME, lifetime);
}

void sr_fade_within(sr_loop *loop, double now, double lifetime) {
    if (loop->expiry > now + lifetime) sr_set_lifetime(loop, now, lifetime);
}

void sr_age_filaments(sr_tangle *tangle, double now) {
    for (int i = tangle->loop_count - 1; i >= 0; i--) {
        sr_loop *loop = &tangle->loops[i];
        loop->fade = sr_min(1, (loop->expiry - now) / loop->fade_time);
        if (loop->fade < 1e-9) sr_tangle_remove(tangle, i);
    }
}
