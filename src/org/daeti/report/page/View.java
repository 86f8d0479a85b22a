package org.daeti.report.page;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import java.util.List;

/**
 * What all pictures of a mesh from one side share. The page holds each view once.
 *
 * @param light from 0 to 1 for each pixel; without a value where there is no tissue
 * @param axes the horizontal and the vertical one; empty if the view is along no axis
 * @param widthCm for the scale bar of a view without axes
 */
@JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class, property = "viewId")
public record View(
    String name, int width, int height, Raster light, List<ChartAxis> axes, double widthCm) {}
