# The imported targets, for an installed lgs and for one built from source. `platform` starts the
# names of the variables _format, _archive, _shared, _link_name and _system_libraries.

# Defines lgs::static, lgs::shared if there is one, and lgs::lgs for the `default` of the two.
# `scope` is GLOBAL or empty.
function(_lgs_import platform includedir default scope)
  add_library(lgs::static STATIC IMPORTED ${scope})
  set_target_properties(lgs::static PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${includedir}"
    INTERFACE_LINK_LIBRARIES "${${platform}_system_libraries}")

  # A plugin that exported our symbols could end up calling another plugin's copy of them.
  set(format "${${platform}_format}")
  set(hide "")
  if(format STREQUAL "elf" OR (format STREQUAL "mingw" AND NOT CMAKE_C_COMPILER_ID STREQUAL "Clang"))
    set(hide "LINKER:--exclude-libs=${${platform}_archive}")
  elseif(format STREQUAL "macho")
    set(hide "LINKER:-load_hidden,$<TARGET_FILE:lgs::static>")
  endif()
  set_target_properties(lgs::static PROPERTIES
    INTERFACE_LINK_OPTIONS "$<$<NOT:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>>:${hide}>")

  if(${platform}_shared)
    add_library(lgs::shared SHARED IMPORTED ${scope})
    set_target_properties(lgs::shared PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${includedir}")
  endif()

  add_library(lgs::lgs INTERFACE IMPORTED ${scope})
  set_target_properties(lgs::lgs PROPERTIES INTERFACE_LINK_LIBRARIES lgs::${default})
endfunction()

# Tells the targets where their files are: for one configuration or, if that is empty, for all.
function(_lgs_locate platform libdir bindir configuration)
  set(suffix "")
  if(configuration)
    string(TOUPPER "_${configuration}" suffix)
  endif()
  set(shared "${${platform}_shared}")
  set(targets lgs::static)
  set_property(TARGET lgs::static PROPERTY
    IMPORTED_LOCATION${suffix} "${libdir}/${${platform}_archive}")
  if(shared MATCHES "dll$")
    list(APPEND targets lgs::shared)
    set_target_properties(lgs::shared PROPERTIES
      IMPORTED_LOCATION${suffix} "${bindir}/${shared}"
      IMPORTED_IMPLIB${suffix} "${libdir}/${${platform}_link_name}")
  elseif(shared)
    list(APPEND targets lgs::shared)
    string(REGEX REPLACE "^.*dylib$" "@rpath/\\0" soname "${shared}")
    set_target_properties(lgs::shared PROPERTIES
      IMPORTED_LOCATION${suffix} "${libdir}/${shared}"
      IMPORTED_SONAME${suffix} "${soname}")
  endif()
  if(configuration)
    # Only the configuration being built is there, whatever the project maps it to.
    set_property(TARGET ${targets} APPEND PROPERTY IMPORTED_CONFIGURATIONS ${configuration})
    set_property(TARGET ${targets} PROPERTY MAP_IMPORTED_CONFIG${suffix} ${configuration})
  endif()
endfunction()
