# For FetchContent, add_subdirectory and `cmake --install`. Cargo does the building.

cmake_minimum_required(VERSION 3.16)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(lgs VERSION ${version} LANGUAGES C)

if(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "lgs does not cross-compile through CMake: see docs/platforms.md")
endif()
find_program(LGS_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT LGS_CARGO)
  message(FATAL_ERROR "Building lgs needs Rust's cargo: install it, or set LGS_CARGO to its path")
endif()

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(LGS_COMMAND "Also build the lgs command" ${is_top_level})
set(LGS_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Cargo's build folder")

set(stage "${PROJECT_BINARY_DIR}/stage")
set(options --relocatable --prefix "${stage}")
if(NOT LGS_COMMAND)
  list(APPEND options --no-command)
endif()

# It always runs, since only cargo knows what is out of date. Unchanged files are left alone.
add_custom_target(lgs_build ALL
  COMMAND "${CMAKE_COMMAND}" -E env --unset=DESTDIR "CC=${CMAKE_C_COMPILER}"
    "CARGO_TARGET_DIR=${LGS_TARGET_DIR}" CARGO_PROFILE_DEV_OPT_LEVEL=0
    "${LGS_CARGO}" xtask install ${options}
  BYPRODUCTS "${stage}/lib/liblgs.a" "${stage}/lib/liblgs.so.${PROJECT_VERSION_MAJOR}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building lgs with cargo"
  USES_TERMINAL VERBATIM)

set(default static)
if(BUILD_SHARED_LIBS)
  set(default shared)
endif()
include(packaging/lgs-targets.cmake)
_lgs_import("${PROJECT_SOURCE_DIR}/include" "${stage}/lib" ${PROJECT_VERSION_MAJOR} ${default} GLOBAL)
add_dependencies(lgs::shared lgs_build)
add_dependencies(lgs::static lgs_build)

install(DIRECTORY "${stage}/" DESTINATION . USE_SOURCE_PERMISSIONS)
