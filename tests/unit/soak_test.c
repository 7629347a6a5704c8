// A visitor who clicks at random. SOAK_STEPS=216000 makes it an hour.
#include "support.h"

enum { BUDGET = 384 };

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#include <sanitizer/allocator_interface.h>
#define HAS_ALLOCATOR_HOOKS
#endif
#endif

static int allocations;

#ifdef HAS_ALLOCATOR_HOOKS
static void count_allocation(const volatile void *block, size_t size) {
    allocations += block != NULL && size > 0;
}
static void ignore_release(const volatile void *block) { (void)block; }
#endif

// Returns false in a build that cannot count them.
static bool count_allocations(void) {
#ifdef HAS_ALLOCATOR_HOOKS
    return __sanitizer_install_malloc_and_free_hooks(count_allocation, ignore_release) != 0;
#else
    return false;
#endif
}

static sr_ring_def random_ring(sr_random *random, sr_ring_def last) {
    double kind = sr_random_unit(random);
    if (kind < 0.1) return last; // coincident
    if (kind < 0.2) {
        last.normal = sr_scale(-1, last.normal); // opposed
        return last;
    }
    sr_ring_def ring = {.vertices = (int)sr_random_between(random, 3, 64), .thickness = 0.08};
    ring.center = sr_random_vec3(random, 2);
    ring.normal = sr_random_vec3(random, 1);
    ring.radius = sr_random_between(random, 0.4, 1.5);
    if (kind < 0.3) ring.radius = 1e-3;
    else if (kind < 0.35) ring.radius = 300;
    if (sr_random_unit(random) < 0.3) ring.thickness = pow(10, sr_random_between(random, -4, 0));
    if (sr_random_unit(random) < 0.3) ring.strength = sr_random_between(random, -20, 20);
    return ring;
}

static sr_world *click_at_random(long steps, bool has_floor) {
    sr_world *world = sr_world_create(
        &(sr_world_def){.edge_budget = BUDGET, .has_floor = has_floor, .floor = -2});
    sr_random random = {11};
    sr_ring_def ring = {0};
    allocations = 0;
    for (long step = 0; step < steps; step++) {
        // Calm spells and frantic ones.
        if (sr_random_unit(&random) < (step % 1200 < 200 ? 0.2 : 0.01)) {
            ring = random_ring(&random, ring);
            assert_null(sr_world_spawn_ring(world, &ring));
        }
        sr_world_step(world);
        assert_in_range(sr_world_counters(world).edges, 0, BUDGET);
        assert_true(isfinite(sr_world_length(world)));
    }
    assert_int_equal(allocations, 0);
    assert_int_equal(sr_world_counters(world).discarded, 0);
    return world;
}

TEST(random_clicks_stay_finite_and_within_budget) {
    const char *asked = getenv("SOAK_STEPS");
    long steps = asked ? strtol(asked, NULL, 10) : 3000;
    if (!count_allocations()) print_message("allocations are counted only under ASan\n");
    for (int has_floor = 0; has_floor < 2; has_floor++) {
        sr_world *world = click_at_random(has_floor ? steps / 4 : steps, has_floor);
        assert_reported("reconnections", sr_world_counters(world).reconnections, 1, INFINITY);
        sr_world_destroy(world);
    }
}

TEST(the_same_calls_give_the_same_bits) {
    sr_world *first = click_at_random(400, false), *second = click_at_random(400, false);
    assert_true(sr_world_filament_count(first) > 0);
    assert_int_equal(sr_world_filament_count(first), sr_world_filament_count(second));
    for (int i = 0; i < sr_world_filament_count(first); i++) {
        sr_filament a = sr_world_filament(first, i), b = sr_world_filament(second, i);
        assert_int_equal(a.count, b.count);
        assert_memory_equal(a.points, b.points, (size_t)a.count * sizeof(sr_vec3));
    }
    sr_world_destroy(first);
    sr_world_destroy(second);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_clicks_stay_finite_and_within_budget),
        cmocka_unit_test(the_same_calls_give_the_same_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
