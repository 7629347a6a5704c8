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
  gradient.c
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
  wind.c
  world.c
)
add_library(smokering::sim ALIAS smokering_sim)
set_target_properties(smokering_sim PROPERTIES
  EXPORT_NAME sim PUBLIC_HEADER smokering.h)

include(GNUInstallDirs)
target_include_directories(smokering_sim PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
if(UNIX)
  target_link_libraries(smokering_sim PUBLIC m)
endif()

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/smokering)
write_basic_package_version_file(smokering-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS smokering_sim EXPORT smokering)
install(EXPORT smokering NAMESPACE smokering:: FILE smokering-config.cmake
  DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/smokering-config-version.cmake
  DESTINATION ${package_folder})
