# A project that uses the installed library, both shared and static.
cmake_minimum_required(VERSION 3.16)
project(consumer C CXX)

find_package(palintree 0.1 REQUIRED)

add_executable(shared_c ../../../c-examples/first_steps.c)
target_link_libraries(shared_c PRIVATE palintree::palintree)

add_executable(static_cxx ../../../c-examples/wrapper.cpp)
target_compile_features(static_cxx PRIVATE cxx_std_17)
target_link_libraries(static_cxx PRIVATE palintree::palintree_static)
