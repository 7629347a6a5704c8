add_library(smokering_curves fit.c graph.c loops.c obj.c read.c row.c table.c text.c vect.c vtk.c write.c)
target_include_directories(smokering_curves PUBLIC .)
target_link_libraries(smokering_curves PUBLIC smokering::sim)
