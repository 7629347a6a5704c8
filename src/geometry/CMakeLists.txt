add_library(smokering_geometry STATIC bisect.c polygon.c)
set_target_properties(smokering_geometry PROPERTIES POSITION_INDEPENDENT_CODE "${BUILD_SHARED_LIBS}")
target_include_directories(smokering_geometry PUBLIC .)
if(UNIX)
  target_link_libraries(smokering_geometry PUBLIC m)
endif()

include(GNUInstallDirs)
install(FILES smokering_geometry.h TYPE INCLUDE)
