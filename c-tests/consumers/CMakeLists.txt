# Uses an installed lgs or, given LGS_URL, fetches it. EXAMPLE is the C program to build.

cmake_minimum_required(VERSION 3.16)
project(consumer C)

if(LGS_URL)
  include(FetchContent)
  FetchContent_Declare(lgs GIT_REPOSITORY "${LGS_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(lgs)
else()
  find_package(lgs 99 QUIET)
  if(lgs_FOUND)
    message(FATAL_ERROR "lgs passed for version 99")
  endif()
  find_package(lgs 0.1 REQUIRED)
endif()

foreach(form lgs shared static)
  add_executable(with_${form} "${EXAMPLE}")
  target_compile_options(with_${form} PRIVATE -Wall -Wextra -Werror)
  target_link_libraries(with_${form} PRIVATE lgs::${form})
endforeach()
