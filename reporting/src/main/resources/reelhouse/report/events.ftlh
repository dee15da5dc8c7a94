<h2>The events</h2>
<#list eventKinds>
<section class="apart">
  <h3>Kinds of event</h3>
  <p>How each kind was taken. <code>--event-kinds</code> changes that.</p>
  <table>
    <tr><th>Kind</th><th>Meaning</th><th>Set by</th><th class="n">Events</th><th class="n">Mean weight</th></tr>
    <#items as kind>
    <tr><td class="text">${kind.kind!"(none)"}</td>
      <td><#if kind.excludes>never listed for that user<#elseif kind.strength == 0>ignored<#else>interest of strength ${kind.strength}</#if></td>
      <td>${kind.given?then("option", "default")}</td>
      <td class="n">${kind.eventCount}</td><td class="n">${(kind.meanWeight?string("#,##0.##"))!"–"}</td></tr>
    </#items>
  </table>
</section>
</#list>
<#list eventMovies>
<div class="cards">
  <#if eventChart??>
  <section class="wide">
    <h3>By month</h3>
    <@chart eventChart "Events by month"/>
  </section>
  </#if>
  <section>
    <h3>Most users</h3>
    <table>
      <tr><th></th><th>Movie</th><th class="n">Users</th><th class="n">Events</th></tr>
      <#items as movie>
      <tr><td class="n">${movie?counter}</td><td class="text">${titleOf(movie)}</td>
        <td class="n">${movie.userCount}</td><td class="n">${movie.eventCount}</td></tr>
      </#items>
    </table>
  </section>
  <#if eventGenres?has_content>
  <section>
    <h3>Genres</h3>
    <table>
      <tr><th>Genre</th><th class="n">Events</th></tr>
      <#list eventGenres as genre>
      <tr><td>${genre.genre}</td><td class="n">${genre.eventCount}</td></tr>
      </#list>
    </table>
  </section>
  </#if>
</div>
<#else><p>There are no statistics yet. <code>reelhouse build</code> makes them from loaded events.</p>
</#list>
