<#macro checkRows list>
<table>
  <tr><th>Table</th><th>Check</th><th class="n">Measured</th><th class="n">Expected</th><th></th></tr>
  <#list list as check>
  <tr><td class="name">${check.tableName}</td><td>${check.checkName}</td><td class="n">${check.measured}</td>
    <td class="n">${check.expected}</td><td><span class="badge ${check.outcome}">${check.outcome}</span></td></tr>
  </#list>
</table>
</#macro>
<h2>Tables and checks</h2>
<div class="cards">
  <section>
    <h3>Loaded</h3>
    <p>Every row that was read is in its table or in <code>rejected_rows</code>.</p>
    <table>
      <tr><th>Table</th><th class="n">Read</th><th class="n">Loaded</th><th class="n">Rejected</th></tr>
      <#list tables as name, table><#if table.layer == "base" && name != "rejected_rows">
      <tr><td>${name}</td><td class="n">${table.rowCount + table.rejected}</td>
        <td class="n">${table.rowCount}</td><td class="n">${table.rejected}</td></tr>
      </#if></#list>
    </table>
  </section>
  <section>
    <h3>Rejected rows</h3>
    <#list reasons[0..*10]>
    <p>The commonest kinds of reason, each with one example. Values that could identify a user are left out here, and are in <code>rejected_rows</code>.</p>
    <table>
      <tr><th class="n">Rows</th><th>Example</th></tr>
      <#items as row>
      <tr><td class="n">${row.count}</td>
        <td class="text">${row.fileName}, line ${row.line}: ${row.reason}<small>${(row.rawText!"")?truncate_c(120)}</small></td></tr>
      </#items>
    </table>
    <#else><p>No row was rejected.</p>
    </#list>
  </section>
  <section class="wide">
    <h3>Lineage, and the change since the version before</h3>
    <table>
      <tr><th>Table</th><th class="n">Rows</th><th class="n">Change</th><th>Made from</th></tr>
      <#list tables as name, table>
      <tr><td class="name">${name}</td><td class="n">${table.rowCount}</td>
        <td class="n"><#if !table.before??>new<#elseif table.before == table.rowCount>–<#else>${(table.rowCount - table.before)?string("+#,##0;-#,##0")}</#if></td>
        <td><#list table.reads as read><code>${read}</code> <#else><#if table.layer == "base">the input files<#elseif table.layer == "model">training on the base tables</#if></#list></td></tr>
      </#list>
    </table>
  </section>
  <section class="wide">
    <h3>Checks</h3>
    <#assign trouble = checks?filter(c -> c.outcome != "passed"), passed = checks?filter(c -> c.outcome == "passed")>
    <#if trouble?has_content><@checkRows trouble/></#if>
    <details><summary>${passed?size} checks passed</summary><@checkRows passed/></details>
  </section>
</div>
