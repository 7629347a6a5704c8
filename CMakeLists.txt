cmake_minimum_required(VERSION 3.21)
project(smokering VERSION 0.1.0 LANGUAGES C)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

option(SMOKERING_TESTS "Build the unit tests" OFF)
option(SMOKERING_SANITIZE "Build with ASan and UBSan" OFF)
option(SMOKERING_FUZZ "Build the fuzzers in place of the tests" OFF)

# Fused multiply-adds would make results differ between machines, and spoil the kernel's exact zeros.
add_compile_options(-ffp-contract=off -fno-math-errno)
if(PROJECT_IS_TOP_LEVEL)
  add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Werror)
endif()
if(SMOKERING_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -UNDEBUG)
  add_link_options(${sanitizers})
endif()
if(SMOKERING_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(EMSCRIPTEN)
  add_compile_options(-msimd128)
  # How a module that draws is linked.
  set(SMOKERING_WEBGL_MODULE
    --no-entry -Os -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sENVIRONMENT=web
    -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2
    -sGL_SUPPORT_AUTOMATIC_ENABLE_EXTENSIONS=0
    -sALLOW_MEMORY_GROWTH -sABORTING_MALLOC=0 -sTOTAL_STACK=1MB)
endif()

# Other projects, and a plain native build, get this library alone.
add_subdirectory(src/sim)

if(PROJECT_IS_TOP_LEVEL AND (EMSCRIPTEN OR SMOKERING_TESTS))
  add_subdirectory(src/curves)
  add_subdirectory(src/lab)
  add_subdirectory(src/gpu)
  add_subdirectory(src/app)
  enable_testing()
  add_subdirectory(tests)
endif()
