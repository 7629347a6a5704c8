# As a source of each module, since the linker would leave out an archive that no C code calls.
add_library(boundary INTERFACE)
target_sources(boundary INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/arguments.c)
target_include_directories(boundary INTERFACE .)
target_link_libraries(boundary INTERFACE smokering_geometry)
