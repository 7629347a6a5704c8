file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
# The geometry is built in, so that there is one library to install and to link.
add_library(smokering_sim ${sources} $<TARGET_OBJECTS:smokering_geometry>)
add_library(smokering::sim ALIAS smokering_sim)
set_target_properties(smokering_sim PROPERTIES EXPORT_NAME sim PUBLIC_HEADER include/smokering.h)

# Other folders see include/ alone.
target_include_directories(smokering_sim
  PRIVATE .
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(smokering_sim PUBLIC $<BUILD_INTERFACE:smokering_geometry>)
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
