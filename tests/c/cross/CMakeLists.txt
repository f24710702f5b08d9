# A project to cross-compile, which links both the shared and the static library. It takes palintree from the checkout
# in SOURCE if that variable is set, and otherwise from an installation.
cmake_minimum_required(VERSION 3.16)
project(consumer C)

if(SOURCE)
    add_subdirectory("${SOURCE}" palintree)
else()
    find_package(palintree 0.1 REQUIRED)
endif()

add_executable(shared ../../../c-examples/first_steps.c)
target_link_libraries(shared PRIVATE palintree::palintree)

add_executable(static ../../../c-examples/first_steps.c)
target_link_libraries(static PRIVATE palintree::palintree_static)
