<#assign unpassed = checks?filter(c -> c.outcome != "passed")?size>
<#assign trouble>
  <#if run.error??><li>The last run failed. ${runError}</li></#if>
  <#if modelIsStale!false><li>The model is older than the ratings. <code>reelhouse train</code> renews it.</li></#if>
  <#if newerWasKeptOut!false><li>A later model was tested, and is not the published one: it was worse, or was rolled back.</li></#if>
  <#list concerns![] as concern><li>${concern}</li></#list>
  <#if unpassed gt 0><li>${unpassed} of the checks did not pass. They are listed under Checks.</li></#if>
  <#if badRows gt 0><li>${badRows} of the input's rows could not be loaded. The reasons are listed under Rejected rows.</li></#if>
</#assign>
<section class="verdict">
  <#list findings![]>
  <h2>Published by run ${modelRun}</h2>
  <ul><#items as finding><li>${finding?cap_first}.</li></#items></ul>
  <#else><h2>No model is published</h2>
  <p><code>reelhouse train</code> fits one.</p>
  </#list>
  <#if trouble?markup_string?trim?has_content>
  <div class="alert"><h3>Needs a look</h3><ul>${trouble}</ul></div>
  <#else><p class="fine">Nothing needs a look.</p>
  </#if>
</section>
