add_library(smokering_lab
  figure.c flow_alone.c kelvin.c kept.c lab.c speeds.c transforms.c viscous.c)
target_include_directories(smokering_lab PUBLIC .)
target_link_libraries(smokering_lab PUBLIC smokering::sim)

if(EMSCRIPTEN)
  # A module of its own, so that a visit without the Lab does not pay for it. Its memory is fixed,
  # and holds the three worlds that it needs at most.
  add_executable(lab exports.c)
  target_link_libraries(lab boundary smokering_lab)
  set_target_properties(lab PROPERTIES SUFFIX .wasm RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_options(lab PRIVATE --no-entry -Os -sINITIAL_MEMORY=48MB -sTOTAL_STACK=1MB)
endif()
