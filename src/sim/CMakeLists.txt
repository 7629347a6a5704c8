add_library(smokering_sim
  adaptive.c
  arc_tree.c
  biot_savart.c
  calibration.c
  check.c
  corrections.c
  darboux.c
  edge_index.c
  emitter.c
  field.c
  filament.c
  flow.c
  invariants.c
  lax.c
  lifetime.c
  polygon.c
  reconnect.c
  resample.c
  ring.c
  runge_kutta.c
  step.c
  tangle.c
  world.c
)
add_library(smokering::sim ALIAS smokering_sim)
target_include_directories(smokering_sim PUBLIC .)
if(UNIX)
  target_link_libraries(smokering_sim PUBLIC m)
endif()
