# A project of its own, so that the same benchmarks can be built on any commit's library.
cmake_minimum_required(VERSION 3.21)
project(solver_bench C)

set(SMOKERING_SOURCE "" CACHE PATH "The checkout whose library is timed")
add_subdirectory(${SMOKERING_SOURCE} library EXCLUDE_FROM_ALL)

add_executable(works works.c ../../scenes.c)
target_include_directories(works PRIVATE ../..)
target_link_libraries(works smokering::sim)
if(EMSCRIPTEN)
  set_target_properties(works PROPERTIES SUFFIX .wasm)
  target_link_options(works PRIVATE --no-entry -sINITIAL_MEMORY=48MB -sTOTAL_STACK=1MB
    -sEXPORTED_FUNCTIONS=_prepare,_perform)
endif()
