// A box of 1 x 1 x 3: hexahedra, wedges beside them, and above them pyramids and tetrahedra.
Point(1) = {0, 0, 0};
Extrude {0.5, 0, 0} { Point{1}; Layers{2}; }
Extrude {0.5, 0, 0} { Point{2}; Layers{2}; }
quads[] = Extrude {0, 1, 0} { Curve{1}; Layers{2}; Recombine; };
triangles[] = Extrude {0, 1, 0} { Curve{2}; Layers{2}; };
hexahedra[] = Extrude {0, 0, 1} { Surface{quads[1]}; Layers{2}; Recombine; };
wedges[] = Extrude {0, 0, 1} { Surface{triangles[1]}; Layers{2}; Recombine; };
upper[] = Extrude {0, 0, 2} { Surface{hexahedra[0], wedges[0]}; };
MeshSize{ PointsOf{ Volume{:}; } } = 0.5;

Physical Volume("all", 1) = Volume{:};
Physical Volume("lower", 2) = {hexahedra[1], wedges[1]};
Physical Surface("floor", 1) = {quads[1], triangles[1]};
Physical Point("origin", 1) = {1};
