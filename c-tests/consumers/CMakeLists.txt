# Uses an installed lgs or, given LGS_URL or LGS_SOURCE, builds it. EXAMPLE is the C program to build.

cmake_minimum_required(VERSION 3.19)
project(consumer C)
include(GNUInstallDirs)

# Asks for lgs in some way, which must succeed or fail as `outcome` says.
function(expect_package outcome)
  find_package(lgs ${ARGN} QUIET HINTS "${found_in}")
  if((lgs_FOUND AND NOT outcome) OR (outcome AND NOT lgs_FOUND))
    message(FATAL_ERROR "find_package(lgs ${ARGN}) did not give ${outcome}")
  endif()
endfunction()

if(LGS_URL)
  include(FetchContent)
  FetchContent_Declare(lgs GIT_REPOSITORY "${LGS_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(lgs)
elseif(LGS_SOURCE)
  add_subdirectory("${LGS_SOURCE}" lgs)
else()
  find_package(lgs 0.1 REQUIRED)
  set(found_in "${lgs_DIR}") # A search that fails forgets it.
  expect_package(TRUE ${lgs_VERSION} EXACT)
  expect_package(FALSE 99)
  expect_package(TRUE 0.0.1...${lgs_VERSION})
  expect_package(FALSE 0.0.1...<${lgs_VERSION})
  expect_package(FALSE 0.0.1...0.0.9)
  expect_package(FALSE 0.99...1)
  expect_package(TRUE COMPONENTS static OPTIONAL_COMPONENTS unheard_of)
  expect_package(FALSE COMPONENTS static unheard_of)
endif()

add_compile_options(-Wall -Wextra -Werror)
foreach(form lgs shared static)
  if(TARGET lgs::${form})
    add_executable(with_${form} "${EXAMPLE}")
    target_link_libraries(with_${form} PRIVATE lgs::${form})
  endif()
endforeach()

add_library(plugin MODULE plugin.c)
target_link_libraries(plugin PRIVATE lgs::static)
install(TARGETS with_static)
