<h2>The ratings</h2>
<#if starChart??>
<div class="cards">
  <#if monthChart??>
  <section class="wide">
    <h3>By month</h3>
    <p>${rows("trainingData")} ratings train the models and ${rows("testData")} test them,
      <#switch split!"">
        <#on "time">cut at one moment, so that the future is predicted from the past.
        <#on "last">cut before each user's latest rating.
        <#on "user-time">cut at each user's own moment.
        <#default>chosen at random.
      </#switch></p>
    <@chart monthChart "Ratings by month"/>
  </section>
  </#if>
  <section>
    <h3>By star</h3>
    <p>How often each rating was given.</p>
    <@chart starChart "Ratings by star"/>
  </section>
  <section>
    <h3>The long tail</h3>
    <p>The most rated tenth of the movies has ${topTenthShare?round}% of the ratings.</p>
    <@chart tailChart "Share of ratings by share of movies"/>
  </section>
  <section>
    <h3>Best rated</h3>
    <#list topRated>
    <table>
      <tr><th></th><th>Movie</th><th class="n">Ratings</th><th class="n">Mean</th></tr>
      <#items as movie>
      <tr><td class="n">${movie.place}</td><td class="text">${titleOf(movie)}</td>
        <td class="n">${movie.ratingCount}</td><td class="n">${movie.avgRating?string("0.00")}</td></tr>
      </#items>
    </table>
    <#else><p>No movie has enough ratings.</p>
    </#list>
  </section>
  <section>
    <h3>Most rated</h3>
    <table>
      <tr><th></th><th>Movie</th><th class="n">Ratings</th></tr>
      <#list mostRated as movie>
      <tr><td class="n">${movie.place}</td><td class="text">${titleOf(movie)}</td><td class="n">${movie.ratingCount}</td></tr>
      </#list>
    </table>
  </section>
  <#list genres>
  <section class="wide">
    <h3>Genres</h3>
    <table>
      <tr><th>Genre</th><th class="n">Ratings</th><th class="n">Mean</th><th>Best movie</th></tr>
      <#items as genre>
      <tr><td>${genre.genre}</td><td class="n">${genre.ratingCount}</td>
        <td class="n">${genre.avgRating?string("0.00")}</td><td class="text">${genre.best!}</td></tr>
      </#items>
    </table>
  </section>
  </#list>
</div>
<#else><p>There are no statistics yet. <code>reelhouse build</code> makes them from loaded ratings.</p>
</#if>
