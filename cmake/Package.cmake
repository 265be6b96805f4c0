# What `cmake --install` puts where, and the .deb that `cpack` makes of it.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/mpcc)
install(TARGETS mpcc_core EXPORT mpccTargets)
install(EXPORT mpccTargets NAMESPACE mpcc:: DESTINATION ${package_folder})
# A header in this list is a promise: its path and declarations stay in every later release.
file(STRINGS cmake/public-headers.txt public_headers)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/public-headers.txt)
foreach(header IN LISTS public_headers)
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/mpcc/${folder})
endforeach()
write_basic_package_version_file(mpccConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/mpccConfig.cmake ${PROJECT_BINARY_DIR}/mpccConfigVersion.cmake DESTINATION ${package_folder})

install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY problems DESTINATION ${CMAKE_INSTALL_DATADIR}/mpcc-explorer)
if(MPCC_BUILD_CLI)
    install(TARGETS mpcc)
endif()
if(MPCC_BUILD_WINDOW)
    install(TARGETS mpcc-explorer)
    install(FILES resources/mpcc-explorer.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
    install(FILES resources/mpcc-explorer.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
    install(FILES resources/mpcc-explorer.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The MPCC Explorer authors")
set(CPACK_PACKAGE_DESCRIPTION "Draws the feasible set of a small MPCC, steps through a smoothing method, and
says whether the limit is C-, M- or strongly stationary.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, so linkage does not find them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, qt6-qpa-plugins, qt6-wayland")
if(Qt6_VERSION VERSION_GREATER_EQUAL 6.8) # Debian 13 took the plugins out of the library's package
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", qt6-svg-plugins")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libnlopt-dev, libmpfr-dev, pkgconf") # for programs that use the library
include(CPack)
