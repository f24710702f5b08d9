# A project for another system that uses the library in both its forms: installed, or from the checkout in SOURCE.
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
