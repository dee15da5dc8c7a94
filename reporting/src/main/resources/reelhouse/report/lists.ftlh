<h2>The lists</h2>
<div class="cards">
  <section class="wide">
    <h3>In all</h3>
    <ul>
      <li>The model filled ${listTotals.places} places in the lists of ${listTotals.users} users, with ${listTotals.movies} different movies.</li>
      <#if listTotals.exploredPlaces gt 0>
      <li>Another ${listTotals.exploredPlaces} places went to ${listTotals.exploredMovies} movies with little or no history. The other figures leave these explored places out.</li>
      </#if>
      <li><#if listChange??>Against the lists of run ${listsBefore}: ${listChange}<#else>No earlier lists are kept to compare these with.</#if></li>
    </ul>
  </section>
  <#list mostListed>
  <section>
    <h3>Most listed</h3>
    <p>The share of users who have the movie in their list, and who have it first.</p>
    <table>
      <tr><th></th><th>Movie</th><th class="n">Listed</th><th class="n">First</th></tr>
      <#items as movie>
      <tr><td class="n">${movie?counter}</td><td class="text">${titleOf(movie)}</td>
        <td class="n">${percent(movie.share)}</td><td class="n">${percent(movie.firstShare)}</td></tr>
      </#items>
    </table>
  </section>
  </#list>
  <#list listGenres>
  <#assign columns = ["places", "ratings", "events"]?filter(name -> listGenres[0][name]??)>
  <section>
    <h3>Genres in the lists</h3>
    <p>Each genre's share of the places, beside its share of the input. A movie counts in each of its genres.<#if columns?seq_contains("events")> Events count once for each user and movie, and only if they show interest.</#if></p>
    <table>
      <tr><th>Genre</th><#list columns as name><th class="n">${name?cap_first}</th></#list></tr>
      <#items as genre>
      <tr><td class="text">${genre.genre}</td><#list columns as name><td class="n">${percent(genre[name])}</td></#list></tr>
      </#items>
    </table>
  </section>
  </#list>
  <#list samples>
  <section class="wide">
    <h3>Sample recommendations</h3>
    <div class="samples">
      <#items as list>
      <div><h4>User ${list?counter?upper_abc}</h4>
        <ol><#list list as movie>
          <li class="text">${titleOf(movie)}<#if movie.explored><small>explored</small><#elseif movie.because??><small>because <#if hasRatings>you rated<#else>of</#if> ${movie.because}</small></#if></li>
        </#list></ol>
      </div>
      </#items>
    </div>
  </section>
  </#list>
</div>
