package org.daeti.pipeline;

import java.util.List;
import java.util.Map;
import org.daeti.scenario.Key;
import org.jspecify.annotations.Nullable;

/** The top level of a pipeline file. What depends on a path into the scenario is left as nodes. */
record Document(
    @Key(doc = "The study's name. By default the file's.") @Nullable String name,
    @Key(doc = "What the study is for, in your own words.") @Nullable String description,
    @Key(doc = "One simulation, which the other keys vary.") YamlNode scenario,
    @Key(
            doc = "For each dotted path, a list or {from, to, step}. Every combination is run.",
            byDefault = "{}",
            ordered = true)
        Map<String, YamlNode> sweep,
    @Key(
            doc = "Named sets of paths with new values. They form one more axis.",
            byDefault = "{}",
            ordered = true)
        Map<String, Map<String, YamlNode>> variants,
    @Key(doc = "Values drawn from distributions. The draws form one more axis.")
        @Nullable Sample sample,
    @Key(
            doc =
                "Values of axes that pick the run with which the others are compared, all other axes equal.",
            byDefault = "{}")
        Map<String, YamlNode> reference,
    @Key(
            doc = "The axes over which statistics are taken. A sample is always one.",
            byDefault = "[]")
        List<YamlNode> replicates) {}
