<#function signed value><#return value?string("+0.0000;-0.0000")></#function>
<#list ["refitted", "unseen"] as basis>
<#assign scores = paired?filter(row -> row.basis == basis)>
<#list scores>
<section class="wide">
  <h3>Against the model published before<#if basis == "refitted">, by its settings</#if></h3>
  <p><#if basis == "refitted">These settings and those of run ${scores[0].againstRunId} were both fitted to the training rows, and scored on all test rows.
    <#else>This model and that of run ${scores[0].againstRunId} were scored on the test rows that neither had seen.</#if>
    <#if scores[0].fewerRows>This one was scored before its refit to all rows, so it may have learned from fewer: the figures understate it.</#if>
    A difference is clear when its interval leaves out 0.</p>
  <table>
    <tr><th>Metric</th><th class="n">Now</th><th class="n">Before</th><th class="n">Difference</th>
      <th class="n">95% interval</th><th class="n">Measured on</th><th>Verdict</th></tr>
    <#items as row>
    <tr><td class="name">${row.metric}</td><td class="n">${four(row.value)}</td><td class="n">${four(row.againstValue)}</td>
      <td class="n">${signed(row.value - row.againstValue)}</td><td class="n">${signed(row.low)} to ${signed(row.high)}</td>
      <td class="n">${row.rowCount} ${row.metric?contains("@")?then("users", "rows")}</td>
      <td class="name"><span class="badge ${row.verdict?switch("better", "passed", "worse", "failed", "even")}">${row.verdict}</span></td></tr>
    </#items>
  </table>
</section>
</#list>
</#list>
