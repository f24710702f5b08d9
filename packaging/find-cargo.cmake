# Sets PALINTREE_CARGO, and sets rust_target to the target that Cargo must build for.

find_program(PALINTREE_CARGO cargo DOC "The Cargo that builds palintree")
set(PALINTREE_RUST_TARGET "" CACHE STRING "The Rust target to build palintree for, if not Cargo's own")

set(advice "Install Rust from https://rustup.rs, and put cargo on PATH or its full path in PALINTREE_CARGO.")
if(NOT PALINTREE_CARGO)
    message(FATAL_ERROR "palintree is written in Rust, and Cargo was not found. ${advice}")
endif()

execute_process(COMMAND "${PALINTREE_CARGO}" --version --verbose
    WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" OUTPUT_VARIABLE about_cargo ERROR_VARIABLE complaint)
if(NOT about_cargo MATCHES "host: ([^\r\n]+)")
    message(FATAL_ERROR "palintree needs Cargo, and ${PALINTREE_CARGO} does not run. ${advice}\n${complaint}")
endif()
set(rust_target "${CMAKE_MATCH_1}")

if(PALINTREE_RUST_TARGET)
    set(rust_target "${PALINTREE_RUST_TARGET}")
elseif(CMAKE_CROSSCOMPILING OR (MINGW AND rust_target MATCHES "msvc") OR (MSVC AND NOT rust_target MATCHES "msvc"))
    message(FATAL_ERROR "Cargo builds for ${rust_target}, and your C compiler does not. "
        "Set PALINTREE_RUST_TARGET to the one of `rustc --print target-list` that matches it.")
endif()
