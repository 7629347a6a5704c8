cmake_minimum_required(VERSION 3.21)
project(smokering VERSION 0.1.0 LANGUAGES C)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(SMOKERING_TESTS "Build the tests and benchmarks" OFF)
option(SMOKERING_SANITIZE "Build with ASan and UBSan" OFF)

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
if(EMSCRIPTEN)
  add_compile_options(-msimd128)
endif()

add_subdirectory(src/sim)
if(PROJECT_IS_TOP_LEVEL AND (EMSCRIPTEN OR SMOKERING_TESTS))
  add_subdirectory(src/gpu)
  add_subdirectory(src/app)
endif()

if(SMOKERING_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
