package org.tuneioc.pipeline;

import java.util.List;
import org.tuneioc.Internal;
import org.tuneioc.analysis.AnalysisKind;
import org.tuneioc.cycle.CycleOutputs;
import org.tuneioc.optics.OpticsAnalysis;
import org.tuneioc.ripple.RippleAnalysis;

/** The analyses that the product has. A new one is registered by a line here. */
@Internal
public final class Analyses {
    public static final List<AnalysisKind> ALL =
            List.of(CycleOutputs.ANALYSIS, OpticsAnalysis.KIND, RippleAnalysis.KIND);

    private Analyses() {}
}
