# SDL2 as the target `sdl`: Emscripten's port, or the same files built from SMOKERING_SDL_SOURCE.
set(SMOKERING_SDL_SOURCE "" CACHE PATH "SDL2's source, for a toolchain that cannot fetch its port")

add_library(sdl INTERFACE)

set(unused ${CMAKE_CURRENT_LIST_DIR}/sdl_unused.c)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${unused})
file(READ ${unused} stand_ins)
string(REGEX MATCHALL "__wrap_[A-Za-z_]+" stand_ins "${stand_ins}")
list(TRANSFORM stand_ins REPLACE "__wrap_" "-Wl,--wrap=")
target_sources(sdl INTERFACE ${unused})
target_link_options(sdl INTERFACE ${stand_ins})

if(NOT SMOKERING_SDL_SOURCE)
  target_compile_options(sdl INTERFACE -sUSE_SDL=2)
  target_link_options(sdl INTERFACE -sUSE_SDL=2)
  return()
endif()

# SDL's own CMake takes five minutes to configure under Emscripten.
set(folders
  . atomic cpuinfo events file loadso/dlopen stdlib thread thread/generic timer timer/unix
  video video/emscripten video/dummy)
list(TRANSFORM folders REPLACE ".+" "${SMOKERING_SDL_SOURCE}/src/\\0/*.c")
file(GLOB sdl_sources ${folders})
add_library(sdl_trimmed STATIC ${sdl_sources})
set_target_properties(sdl_trimmed PROPERTIES COMPILE_OPTIONS "-Os;-w" C_EXTENSIONS ON)
# The page needs SDL's window, events and GL context, and nothing else.
target_compile_definitions(sdl_trimmed PRIVATE
  SDL_LEAN_AND_MEAN=1 SDL_AUDIO_DISABLED=1 SDL_HAPTIC_DISABLED=1 SDL_JOYSTICK_DISABLED=1
  SDL_RENDER_DISABLED=1 SDL_SENSOR_DISABLED=1)
target_include_directories(sdl_trimmed SYSTEM PUBLIC ${SMOKERING_SDL_SOURCE}/include)
target_link_libraries(sdl INTERFACE sdl_trimmed)
