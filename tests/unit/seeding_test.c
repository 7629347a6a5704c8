// How particles are shared among puffs, and where they start.
#include "sheet.h"
#include "support.h"

enum { POOL = 65536 };

static sr_puffs puffs;

static void add_puff(double time) {
    sr_puffs_add(
        &puffs,
        (sr_puff){
            .aspect = 0.3, .birth = time, .fade_in_time = 0.3, .expiry = time + 20, .mass = 1});
    sr_puffs_share(&puffs, 1, POOL, time);
}

TEST(fast_clicking_strips_no_ring) {
    puffs.count = 0;
    for (int i = 0; i < 60; i++) {
        add_puff(0.2 * i);
        assert_int_equal(puffs.count, i + 1);
        assert_int_equal(sr_puffs_particle_count(&puffs), POOL);
    }
    for (int i = 0; i < puffs.count; i++) assert_between(puffs.items[i].grid.columns, 8, 4096);
    assert_below(puffs.items[0].grid.count, puffs.items[puffs.count - 1].grid.count);
}

TEST(the_oldest_smoke_is_taken_first) {
    puffs.count = 0;
    add_puff(0);
    add_puff(15);
    int flying = puffs.items[1].grid.count;
    add_puff(21);
    assert_int_equal(puffs.count, 2);
    assert_near(puffs.items[0].birth, 15, 0);
    assert_between(puffs.items[0].grid.count, 0.6 * flying, flying);
}

TEST(any_pool_is_dealt_out_exactly) {
    const int pools[] = {0, 1, 7, 100, 16385, SR_MAX_PARTICLES, 3};
    puffs.count = 0;
    for (int i = 0; i < 300; i++) {
        int pool = pools[i % COUNT_OF(pools)];
        sr_puffs_add(&puffs, (sr_puff){.aspect = 1 + i % 5, .expiry = 1});
        sr_puffs_share(&puffs, 1, pool, 0);
        assert_int_equal(sr_puffs_particle_count(&puffs), pool);
        for (int j = 0; j < puffs.count; j++) {
            sr_grid grid = puffs.items[j].grid;
            assert_between(grid.columns * grid.rows, 0, grid.count);
            assert_true(grid.columns <= SR_MAX_COLUMNS && grid.rows <= SR_MAX_ROWS);
        }
    }
}

TEST(smoke_fades_in_and_out) {
    sr_puff puff = {.birth = 1, .fade_in_time = 0.9, .expiry = 12};
    double last = 0, most = 0;
    for (int i = 0; i < 13 * 60; i++) {
        double opacity = sr_puff_opacity(&puff, i / 60.0);
        assert_near(opacity, last, 0.03);
        most = sr_max(most, last = opacity);
    }
    assert_near(most, 1, 0);
    assert_near(last, 0, 0);
}

TEST(a_sheet_is_smooth_closed_and_near_its_knot) {
    static sr_sheet sheet;
    sr_vec3 knot[96];
    sample_curve(trefoil, 96, knot);
    sr_filament filament = {knot, 96, .strength = -1, .thickness = 0.08};
    sr_sheet_lay(&sheet, &(sr_sheet_def){filament, 256, 64, .width = 1, .rolled = 1, .seed = 0.3});
    for (int i = 0; i < 256 * 64; i++) {
        sr_vec3 point = sr_sheet_point(&sheet, i);
        assert_below(sr_distance(point, sheet.centers[i / 64]), 0.9 * sr_filament_size(filament));
        assert_below(sr_distance(point, sr_sheet_point(&sheet, i + 64)), 0.2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fast_clicking_strips_no_ring),
        cmocka_unit_test(the_oldest_smoke_is_taken_first),
        cmocka_unit_test(any_pool_is_dealt_out_exactly),
        cmocka_unit_test(smoke_fades_in_and_out),
        cmocka_unit_test(a_sheet_is_smooth_closed_and_near_its_knot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
