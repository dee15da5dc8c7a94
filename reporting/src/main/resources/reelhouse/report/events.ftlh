<h2>The events</h2>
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
