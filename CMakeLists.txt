# This file is for projects that use palintree through FetchContent or add_subdirectory. It runs Cargo to build the C
# library in CMake's build folder, and defines these targets:
#
#   palintree::palintree          shared if BUILD_SHARED_LIBS is on, else static
#   palintree::palintree_static
#
# To install the library, use `make install`.

cmake_minimum_required(VERSION 3.16...3.25)
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR)
    message(FATAL_ERROR "Building palintree in its source folder would overwrite its Makefile. Use `cmake -B build`.")
endif()

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(palintree VERSION ${version} LANGUAGES C)

include("${PROJECT_SOURCE_DIR}/packaging/find-cargo.cmake")
include("${PROJECT_SOURCE_DIR}/packaging/platform.cmake")

set(from_cargo "${PROJECT_BINARY_DIR}/cargo/${rust_target}/release")
set(static "${from_cargo}/${static_name}")
set(crate_types staticlib)
set(products "${static}")
set(copy_shared "")
if(BUILD_SHARED_LIBS)
    set(crate_types staticlib,cdylib)
    set(shared "${PROJECT_BINARY_DIR}/${soname}")
    set(copy_shared COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${from_cargo}/${shared_name}" "${shared}")
    list(APPEND products "${shared}")
    if(WIN32)
        list(APPEND products "${from_cargo}/${import_name}")
    endif()
endif()

# Cargo runs in every build, since only Cargo knows what is up to date. MAKEFLAGS and MFLAGS are unset because they name
# Make's job server, which Cargo cannot use from here.
add_custom_target(palintree_cargo ALL
    COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS
        "${PALINTREE_CARGO}" rustc --locked --lib --release --no-default-features --features std,ffi
        --crate-type ${crate_types} --target ${rust_target} --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml"
        --target-dir "${PROJECT_BINARY_DIR}/cargo" -- ${rustc_flags}
    ${copy_shared}
    BYPRODUCTS ${products}
    COMMENT "Building palintree with Cargo"
    USES_TERMINAL VERBATIM)

add_library(palintree::palintree_static STATIC IMPORTED GLOBAL)
add_dependencies(palintree::palintree_static palintree_cargo)

if(can_hide_runtime)
    set(hidden "${PROJECT_BINARY_DIR}/${static_name}")
    set(script "${PROJECT_SOURCE_DIR}/packaging/hide-runtime.sh")
    add_custom_command(OUTPUT "${hidden}"
        COMMAND "${CMAKE_COMMAND}" -E env "LD=${CMAKE_LINKER}" "OBJCOPY=${CMAKE_OBJCOPY}" "AR=${CMAKE_AR}"
            sh "${script}" "${static}" "${hidden}"
        DEPENDS "${static}" "${script}"
        VERBATIM)
    add_custom_target(palintree_archive ALL DEPENDS "${hidden}")
    add_dependencies(palintree_archive palintree_cargo)
    add_dependencies(palintree::palintree_static palintree_archive)
    set(static "${hidden}")
endif()

set_target_properties(palintree::palintree_static PROPERTIES
    IMPORTED_LOCATION "${static}"
    INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include"
    INTERFACE_LINK_LIBRARIES "${system_libs}")

if(BUILD_SHARED_LIBS)
    add_library(palintree::palintree SHARED IMPORTED GLOBAL)
    add_dependencies(palintree::palintree palintree_cargo)
    set_target_properties(palintree::palintree PROPERTIES
        IMPORTED_LOCATION "${shared}"
        INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")
    if(WIN32)
        set_target_properties(palintree::palintree PROPERTIES IMPORTED_IMPLIB "${from_cargo}/${import_name}")
    else()
        set_target_properties(palintree::palintree PROPERTIES IMPORTED_SONAME "${load_name}")
    endif()
else()
    add_library(palintree::palintree ALIAS palintree::palintree_static)
endif()
