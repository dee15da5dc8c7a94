<#macro chart options label>
<div class="chart" role="img" aria-label="${label}" data-options="${options}"></div>
</#macro>
<#macro figure value label><div class="figure"><b>${value}</b><span>${label}</span></div></#macro>
<#function rows table><#return (tables[table].rowCount)!0></#function>
<#function four value><#return value?string("0.0000")></#function>
<#function percent share><#return share?string("0.0%")></#function>
<#function titleOf movie><#return movie.title!("Movie " + ownMovieId(movie.movieId))></#function>
<#assign hasRatings = rows("ratings") gt 0 || rows("events") == 0>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>Reelhouse report: ${database}</title>
<style><#include "report.css" parse=false></style>
</head>
<body>
<header>
  <p class="brand">Reelhouse report</p>
  <h1>${database}<#if synthetic> <small>synthetic sample</small></#if></h1>
  <p>As of run ${run.runId} (${run.command})</p>
  <div class="figures">
    <#if hasRatings><@figure rows("ratings") "ratings"/></#if>
    <#if rows("events") gt 0><@figure rows("events") "events"/></#if>
    <@figure rows("movies") "movies"/>
    <@figure rows("rejected_rows") "rejected rows"/>
    <@figure "${checks?filter(c -> c.outcome == 'passed')?size} of ${checks?size}" "checks passed"/>
  </div>
</header>
<main>
  <#include "verdict.ftlh">
  <#if model??><#include "models.ftlh"></#if>
  <#if listTotals??><#include "lists.ftlh"></#if>
  <#if hasRatings><#include "ratings.ftlh"></#if>
  <#if rows("events") gt 0><#include "events.ftlh"></#if>
  <#include "quality.ftlh">
</main>
<script>${chartLibrary?no_esc}</script>
<script>
for (const box of document.querySelectorAll(".chart")) {
  const chart = echarts.init(box, null, { renderer: "svg" });
  chart.setOption(JSON.parse(box.dataset.options));
  addEventListener("resize", () => chart.resize());
}
</script>
</body>
</html>
