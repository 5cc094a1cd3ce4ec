# Defines lgs::shared, lgs::static, and lgs::lgs for the `default` one. `scope` is GLOBAL or empty.
function(_lgs_import includedir libdir major default scope)
  add_library(lgs::shared SHARED IMPORTED ${scope})
  set_target_properties(lgs::shared PROPERTIES
    IMPORTED_LOCATION "${libdir}/liblgs.so.${major}"
    IMPORTED_SONAME "liblgs.so.${major}"
    INTERFACE_INCLUDE_DIRECTORIES "${includedir}")

  add_library(lgs::static STATIC IMPORTED ${scope})
  set_target_properties(lgs::static PROPERTIES
    IMPORTED_LOCATION "${libdir}/liblgs.a"
    INTERFACE_INCLUDE_DIRECTORIES "${includedir}"
    INTERFACE_LINK_LIBRARIES "pthread;dl;m")

  add_library(lgs::lgs INTERFACE IMPORTED ${scope})
  set_target_properties(lgs::lgs PROPERTIES INTERFACE_LINK_LIBRARIES lgs::${default})
endfunction()
