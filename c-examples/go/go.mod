module palintree-example

go 1.19
