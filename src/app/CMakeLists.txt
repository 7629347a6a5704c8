# The parts with no SDL or GL in them also build natively, for the unit tests.
add_library(smokering_controls camera.c gestures.c governor.c pacer.c spawner.c)
target_include_directories(smokering_controls PUBLIC .)
target_link_libraries(smokering_controls PUBLIC smokering_seeding)

if(NOT EMSCRIPTEN)
  return()
endif()

include(sdl.cmake)
add_executable(core exchange.c input.c loop.c picture.c readings.c scene.c)
target_link_libraries(core smokering_controls smokering_gpu sdl)
set_target_properties(core PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/library.js)
target_link_options(core PRIVATE
  --no-entry --js-library=${CMAKE_CURRENT_SOURCE_DIR}/library.js -Os
  -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sENVIRONMENT=web -sFILESYSTEM=0
  -sDYNAMIC_EXECUTION=0 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2
  -sGL_SUPPORT_AUTOMATIC_ENABLE_EXTENSIONS=0
  -sINITIAL_MEMORY=48MB -sALLOW_MEMORY_GROWTH -sABORTING_MALLOC=0 -sTOTAL_STACK=1MB)
