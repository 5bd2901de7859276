// TEAM problem 7: an aluminium plate with a hole, under a racetrack coil. Lengths are in millimetres.
SetFactory("OpenCASCADE");

Box(1) = {0, 0, 0, 294, 294, 19};
Box(2) = {18, 18, 0, 108, 108, 19};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};

Rectangle(101) = {94, 0, 49, 200, 200, 50};
Rectangle(102) = {119, 25, 49, 150, 150, 25};
BooleanDifference(103) = {Surface{101}; Delete;}{Surface{102}; Delete;};
coil[] = Extrude {0, 0, 100} {Surface{103};};

Box(10) = {-600, -600, -600, 1500, 1500, 1350};
BooleanFragments{Volume{3, coil[1], 10}; Delete;}{}
air[] = Volume{:};
air[] -= {3, coil[1]};

Physical Volume("plate") = {3};
Physical Volume("coil") = {coil[1]};
Physical Volume("air") = {air[]};

// Cells of 14 mm in the device, growing to 250 mm at the walls.
Field[1] = Box;
Field[1].XMin = 0; Field[1].XMax = 294;
Field[1].YMin = 0; Field[1].YMax = 294;
Field[1].ZMin = 0; Field[1].ZMax = 60;
Field[1].VIn = 14; Field[1].VOut = 250; Field[1].Thickness = 700;
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromCurvature = 16;
