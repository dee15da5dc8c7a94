<h2>The models</h2>
<#assign rmse = metrics.rmse!{}, slices = rmse[model]!{}>
<div class="cards">
  <#include "comparison.ftlh">
  <#list metrics["ndcg@10"]!{}>
  <section class="wide">
    <h3>Quality of the top-ten lists</h3>
    <p>How well they find the test movies that users liked; higher is better. <code>popularity</code> is the baseline, and the published model is bold. <code>movie_recs</code> and <code>realtime</code> are the lists that the site makes from it.</p>
    <#assign measures = ["ndcg@10", "recall@10", "hit@10", "coverage@10", "novelty@10", "diversity@10"]?filter(name -> metrics[name]??)>
    <table>
      <tr><th>Model</th><#list measures as measure><th class="n">${measure}</th></#list>
        <th class="n">95% interval, ndcg@10</th></tr>
      <#items as name, bySlice>
      <tr<#if name == listModel> class="chosen"</#if>><td class="name">${name}</td>
        <#list measures as measure><td class="n">${(four(metrics[measure][name]["all"].value))!"–"}</td></#list>
        <td class="n"><#if (metrics["ndcg@10Low"][name]["all"])??>${four(metrics["ndcg@10Low"][name]["all"].value)} to ${four(metrics["ndcg@10High"][name]["all"].value)}<#else>–</#if></td></tr>
      </#items>
    </table>
  </section>
  </#list>
  <#if slices?has_content>
  <section class="wide">
    <h3>Who is in the test set</h3>
    <p>A row is warm when its user and its movie both have training ratings. Only then can a model use taste.</p>
    <#assign parts = ["warm", "cold-user", "cold-movie"]?filter(name -> slices[name]??)>
    <div class="shares"><#list parts as name><i class="${name}" style="flex: ${slices[name].rowCount?c}"></i></#list></div>
    <p class="legend"><#list parts as name>
      <span><i class="${name}"></i>${name}: ${slices[name].rowCount} rows
        (${(slices[name].rowCount / slices["all"].rowCount)?string("0.0%")})</span>
    </#list></p>
  </section>
  <section class="wide">
    <h3>Error of predicted ratings</h3>
    <p>RMSE on the test rows; lower is better. <code>mean</code> and <code>bias</code> are the baselines, and the published model is bold.</p>
    <table>
      <tr><th>Model</th><#list slices?keys as slice><th class="n">${slice}</th></#list>
        <th class="n">95% interval, all</th><th class="n">Last time, all</th></tr>
      <#list rmse as name, bySlice>
      <tr<#if name == model> class="chosen"</#if>><td class="name">${name}</td>
        <#list slices?keys as slice><td class="n">${(four(bySlice[slice].value))!"–"}</td></#list>
        <td class="n"><#if (metrics.rmseLow[name]["all"])??>${four(metrics.rmseLow[name]["all"].value)} to ${four(metrics.rmseHigh[name]["all"].value)}<#else>–</#if></td>
        <td class="n"><#if (metricsBefore.rmse[name]["all"])??>${four(metricsBefore.rmse[name]["all"].value)}<#else>–</#if></td></tr>
      </#list>
    </table>
  </section>
  </#if>
  <#if listSettings??>
  <section class="wide">
    <h3>Settings of the lists</h3>
    <table>
      <tr><th>What may be listed</th><th class="n">Places</th><th class="n">Explored places</th></tr>
      <tr><td class="text"><#if listSettings.eligible??><code>${listSettings.eligible}</code><#else>Every movie</#if></td>
        <td class="n">${listSettings.listLength}</td><td class="n">${listSettings.explore}</td></tr>
    </table>
  </section>
  </#if>
  <#if curveChart??>
  <section>
    <h3>Learning curve</h3>
    <p>RMSE on a validation part of the training rows.</p>
    <@chart curveChart "Validation RMSE by sweep"/>
  </section>
  </#if>
  <#list trials>
  <section>
    <h3>Tuning trials</h3>
    <p>Each trial at its best, with the chosen ones in bold. No trial sees a test row.</p>
    <table>
      <tr><th></th><th>Model</th><th>Settings</th><th class="n">Result</th></tr>
      <#items as trial>
      <tr<#if trial.chosen> class="chosen"</#if>><td class="n">${trial.trial}</td><td class="name">${trial.model}</td>
        <td>${trial.settings}</td><td class="n">${trial.metric} ${four(trial.value)}</td></tr>
      </#items>
    </table>
  </section>
  </#list>
</div>
