package org.daeti.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.daeti.pipeline.Factor.Level;

/** Writes a pipeline as it was understood: overrides applied, defaults and ranges written out. */
final class ResolvedPipeline {
  private ResolvedPipeline() {}

  static String json(String name, Document document, YamlNode root, Design design, Binder binder) {
    Spelling full = new Spelling(binder, true);
    Spelling brief = new Spelling(binder, false);
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("name", name);
    if (document.description() != null) {
      json.put("description", document.description());
    }
    json.set("scenario", full.json(Shapes.SCENARIO, document.scenario(), ""));
    List<Factor> factors = design.factors();
    for (int index = 0; index < factors.size(); index++) {
      Factor factor = factors.get(index);
      if (factor.isVariants()) {
        for (Level variant : factor.levels()) {
          ObjectNode values = json.withObjectProperty("variants").putObject(variant.label());
          variant
              .changes()
              .forEach(change -> values.set(change.path().toString(), spell(change, brief)));
        }
      } else if (factor.isSample()) {
        json.set("sample", full.json(Shapes.DOCUMENT, root, "").get("sample"));
      } else {
        ArrayNode values = json.withObjectProperty("sweep").putArray(factor.name());
        factor.levels().forEach(level -> values.add(spell(level.changes().get(0), brief)));
      }
      Integer reference = design.referenceLevels().get(index);
      if (reference != null) {
        JsonNode swept = json.path("sweep").path(factor.name()).get(reference);
        json.withObjectProperty("reference")
            .set(
                factor.name(),
                swept == null ? json.textNode(factor.labels().get(reference)) : swept);
      }
      if (design.replicates().contains(factor.name())) {
        json.withArrayProperty("replicates").add(factor.name());
      }
    }
    return json.toPrettyString();
  }

  private static JsonNode spell(Change change, Spelling spelling) {
    return spelling.json(change.path().shape(), change.value(), change.path().toString());
  }
}
