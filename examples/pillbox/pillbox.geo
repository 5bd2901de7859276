// A cylinder of radius 1 and height 1. Its lowest eigenvalue is the square of the first zero of J0.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 1, 1};
Physical Volume("vacuum") = {1};
Mesh.MeshSizeMin = 0.5;
Mesh.MeshSizeMax = 0.5;
