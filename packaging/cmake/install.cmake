# Installs the stage's folders where GNUInstallDirs wants them.

# In a parent project, CMAKE_INSTALL_DOCDIR is the folder of the parent's own pages.
set(docdir "${CMAKE_INSTALL_DATAROOTDIR}/doc/lgs")
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(docdir "${CMAKE_INSTALL_DOCDIR}")
endif()

# Installs the contents of one of the stage's folders.
function(_lgs_install folder destination)
  install(DIRECTORY "${stage}/${folder}/" DESTINATION "${destination}" USE_SOURCE_PERMISSIONS)
endfunction()

_lgs_install(include "${CMAKE_INSTALL_INCLUDEDIR}")
_lgs_install(lib "${CMAKE_INSTALL_LIBDIR}")
_lgs_install(share/lgs "${CMAKE_INSTALL_DATADIR}/lgs")
_lgs_install(share/doc/lgs "${docdir}")
if(LGS_COMMAND OR platform_shared MATCHES "dll$")
  _lgs_install(bin "${CMAKE_INSTALL_BINDIR}")
endif()
if(LGS_COMMAND AND target STREQUAL rust_host)
  _lgs_install(share/man "${CMAKE_INSTALL_MANDIR}")
  foreach(shell bash-completion fish zsh)
    _lgs_install(share/${shell} "${CMAKE_INSTALL_DATADIR}/${shell}")
  endforeach()
endif()

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  add_custom_target(uninstall
    COMMAND "${xtask}" uninstall "--prefix=${CMAKE_INSTALL_PREFIX}"
      "--cmake-manifest=${CMAKE_BINARY_DIR}/install_manifest.txt"
    COMMENT "Uninstalling lgs"
    VERBATIM)
endif()
