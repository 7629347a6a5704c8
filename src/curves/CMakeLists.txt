# The writers are in the first load, since exportCurves() answers at once.
add_library(smokering_curve_writers write.c)
target_include_directories(smokering_curve_writers PUBLIC .)
target_link_libraries(smokering_curve_writers PUBLIC smokering_geometry)

# stb is one header. A link to it keeps the host's other headers off the path.
find_file(STB_IMAGE_HEADER stb_image.h REQUIRED NO_CMAKE_FIND_ROOT_PATH
  PATHS /usr/include /usr/local/include /opt/homebrew/include PATH_SUFFIXES stb)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/stb)
file(CREATE_LINK ${STB_IMAGE_HEADER} ${CMAKE_CURRENT_BINARY_DIR}/stb/stb_image.h SYMBOLIC)

file(GLOB curve_sources CONFIGURE_DEPENDS base/*.c fit/*.c formats/*.c table/*.c)
add_library(smokering_curves read.c ${curve_sources})
target_include_directories(smokering_curves SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/stb)
target_link_libraries(smokering_curves PUBLIC smokering_curve_writers)

if(EMSCRIPTEN)
  # A module of its own, so that a visit that opens no curve file does not pay for it.
  add_executable(curves exports.c)
  target_link_libraries(curves boundary smokering_curves)
  set_target_properties(curves PROPERTIES
    SUFFIX .wasm RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_options(curves PRIVATE
    --no-entry -Os -sALLOW_MEMORY_GROWTH -sABORTING_MALLOC=0 -sTOTAL_STACK=1MB)
endif()
