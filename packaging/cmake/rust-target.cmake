# Finding Rust, and the target of Rust's that matches the C compiler.

# Sets LGS_CARGO, LGS_RUSTC, and `rust_host` to the target of the machine that builds.
function(_lgs_find_rust)
  find_program(LGS_CARGO cargo NO_CMAKE_FIND_ROOT_PATH
    PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin")
  if(NOT LGS_CARGO)
    message(FATAL_ERROR "Building lgs needs Rust's cargo: install it, or set LGS_CARGO to its path")
  endif()
  if(DEFINED ENV{RUSTC})
    set(LGS_RUSTC "$ENV{RUSTC}" CACHE FILEPATH "Rust's compiler")
  endif()
  get_filename_component(beside_cargo "${LGS_CARGO}" DIRECTORY)
  find_program(LGS_RUSTC rustc NO_CMAKE_FIND_ROOT_PATH HINTS "${beside_cargo}")

  execute_process(COMMAND "${LGS_RUSTC}" --version --verbose
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_VARIABLE about ERROR_VARIABLE about)
  if(NOT about MATCHES "host: ([^\r\n]+)")
    message(FATAL_ERROR "Cannot run rustc (${LGS_RUSTC}): set LGS_RUSTC to its path\n${about}")
  endif()
  set(rust_host "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()

# Sets `out` to target.c's answer to a question. Only the compiler knows what its flags amount to.
function(_lgs_ask_compiler out question)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  get_directory_property(options COMPILE_OPTIONS)
  list(FILTER options INCLUDE REGEX "^(-m|--target=)[^$]*$")
  try_compile(LGS_PROBE "${PROJECT_BINARY_DIR}/probe" "${PROJECT_SOURCE_DIR}/packaging/cmake/target.c"
    COMPILE_DEFINITIONS -D${question} ${options} OUTPUT_VARIABLE output)
  unset(LGS_PROBE CACHE)
  string(REGEX MATCH "answer=([a-z0-9_.-]+)" found "${output}")
  set(${out} "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()

# Sets `out` to LGS_RUST_TARGET, or else to the C compiler's target.
function(_lgs_choose_target out)
  if(APPLE AND CMAKE_OSX_ARCHITECTURES MATCHES ";")
    message(FATAL_ERROR "lgs builds for one architecture at a time: join the results with lipo")
  endif()
  if(LGS_RUST_TARGET)
    set(${out} "${LGS_RUST_TARGET}" PARENT_SCOPE)
    return()
  endif()
  _lgs_ask_compiler(processor PROCESSOR)
  _lgs_ask_compiler(system SYSTEM)
  execute_process(COMMAND "${LGS_RUSTC}" --print target-list
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_VARIABLE known)
  string(REGEX MATCHALL "[^\r\n]+" known "${known}")

  # A distribution's Rust may have its own name in place of "unknown".
  set(target "${processor}-${system}")
  string(REPLACE "-unknown-" "-[a-z]+-" any_vendor "^${target}$")
  if(rust_host MATCHES "${any_vendor}")
    set(target "${rust_host}")
  elseif(NOT target IN_LIST known)
    if(CMAKE_CROSSCOMPILING)
      message(FATAL_ERROR "Cannot tell Rust's target from ${CMAKE_C_COMPILER} and its flags: set "
        "LGS_RUST_TARGET to one of `rustc --print target-list`")
    endif()
    set(target "${rust_host}")
  endif()
  set(${out} "${target}" PARENT_SCOPE)
endfunction()
